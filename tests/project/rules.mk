# The install test reads the installed man pages.
DEVELOPER_PACKAGES += man-db
