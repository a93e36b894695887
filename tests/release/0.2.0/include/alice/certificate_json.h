/* Certificates as JSON, in the format of docs/certificates.md. It is part of libalice-query. */
#ifndef ALICE_CERTIFICATE_JSON_H
#define ALICE_CERTIFICATE_JSON_H

#include <alice/certificate.h>

ALICE_BEGIN_DECLS

/* Release the text with flint_free. */
ALICE_CALL alice_certificate_get_json(char **res, const alice_certificate_t certificate,
                                      alice_ctx_t ctx);

/* Any bytes are safe. ALICE_INVALID if they are no certificate, and ALICE_UNDEFINED if they are one
 * of a later version. */
ALICE_CALL alice_certificate_set_json(alice_certificate_t res, const char *bytes, size_t length,
                                      alice_ctx_t ctx);

ALICE_END_DECLS

#endif
