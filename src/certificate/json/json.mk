alice_SOURCES += \
    src/certificate/json/json.c src/certificate/json/json.h
