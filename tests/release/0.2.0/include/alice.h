/* alice: exact, certified answers about Hankin's liability allocation game.
 *
 * Conventions, which follow FLINT's:
 *  - The caller owns every object, and pairs each _init with a _clear.
 *  - Outputs come first and the context last. Outputs may not alias inputs unless stated.
 *  - A call that can fail returns an alice_status and leaves a message in its context. Its
 *    outputs then hold no answer, but can be reused or cleared.
 *  - Returned strings are released with flint_free.
 *  - Const objects may be shared between threads. Each thread needs its own context. */
#ifndef ALICE_H
#define ALICE_H

#include <alice/boundary.h>
#include <alice/certificate.h>
#include <alice/context.h>
#include <alice/critical.h>
#include <alice/cutoffs.h>
#include <alice/distribution.h>
#include <alice/game.h>
#include <alice/general.h>
#include <alice/map.h>
#include <alice/players.h>
#include <alice/race.h>
#include <alice/reply.h>
#include <alice/saddle.h>
#include <alice/search.h>
#include <alice/special.h>
#include <alice/value.h>
#include <alice/verify.h>

#endif
