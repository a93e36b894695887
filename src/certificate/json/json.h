/* Certificates as JSON, in the format of docs/certificates.md. */
#ifndef ALICE_CERTIFICATE_JSON_JSON_H
#define ALICE_CERTIFICATE_JSON_JSON_H

#include "query/request.h"

alice_status certificate_write(FILE *out, const alice_certificate_t certificate, request *asked);

/* Any bytes are safe. ALICE_INVALID if they are no certificate, and ALICE_UNDEFINED if they are
 * one of a later version. */
alice_status certificate_read(alice_certificate_t res, const char *bytes, size_t length,
                              request *asked);

#endif
