PACKAGES += libjansson-dev
USED_LIBRARIES += jansson:jansson
