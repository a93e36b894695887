/* Rechecks a certificate in ball and exact arithmetic, with no code from the searches. */
#ifndef ALICE_VERIFY_H
#define ALICE_VERIFY_H

#include <alice/certificate.h>

ALICE_BEGIN_DECLS

/* Sets `valid` to whether the certificate proves its claim; if not, the context's message says
 * where it fails. Any contents are safe, provided that each array has its stated length and each
 * rational is canonical. A status other than ALICE_OK means that a limit left the question open. */
ALICE_CALL alice_verify(bool *valid, const alice_certificate_t certificate, alice_ctx_t ctx);

ALICE_END_DECLS

#endif
