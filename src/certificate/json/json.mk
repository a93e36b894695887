libquery_la_SOURCES += \
    src/certificate/json/json.c
