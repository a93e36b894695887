/* Certificates as JSON, in the format of docs/certificates.md. */
#ifndef CLI_CERTIFICATE_H
#define CLI_CERTIFICATE_H

#include "cli/request.h"

alice_status certificate_write(FILE *out, const alice_certificate_t certificate, request *asked);

/* Any bytes are safe. ALICE_INVALID if they are no certificate, and ALICE_UNDEFINED if they are
 * one of a later version. */
alice_status certificate_read(alice_certificate_t res, const char *bytes, size_t length,
                              request *asked);

#endif
