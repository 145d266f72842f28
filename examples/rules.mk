# What the examples need. They use curl only when they are given a URL.
PACKAGES += parallel
DEVELOPER_PACKAGES += curl
