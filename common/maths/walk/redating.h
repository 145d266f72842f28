/* Moves the verdicts of a walk with a delay back to their days of infection, and blurs them by as
 * much as that timing is in doubt. */
#ifndef WALK_REDATING_H
#define WALK_REDATING_H

#include "maths/walk/walk.h"

/* There is a verdict for each day of the reports, and for the cascade's shift beyond. */
void redate(Verdict *verdicts, const Curve *curves, size_t days, const Delay *delay);

#endif
