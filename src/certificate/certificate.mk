libcore_la_SOURCES += \
    src/certificate/certificate.c \
    src/certificate/verify/bounds.c src/certificate/verify/bounds.h \
    src/certificate/verify/cover.c src/certificate/verify/cover.h \
    src/certificate/verify/factors.c src/certificate/verify/factors.h \
    src/certificate/verify/question.c src/certificate/verify/question.h \
    src/certificate/verify/threshold.c src/certificate/verify/threshold.h \
    src/certificate/verify/verify.c \
    src/certificate/verify/waiting.c src/certificate/verify/waiting.h
