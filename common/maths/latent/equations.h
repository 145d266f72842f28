/* The model's equations, in the linear and normal form that the Kalman filter takes. */
#ifndef LATENT_EQUATIONS_H
#define LATENT_EQUATIONS_H

#include "maths/latent/fit.h"

/* Sets each lane's process model, from the tuned ones from `first` on, or as the settings ask. */
void set_process_models(const Fit *fit, int first, Pack *pack);

/* Makes the renewal equation and the reports linear around the path. With `asks`, also the
 * infections and R by date of report, which are then asked for. */
void linearise(Fit *fit, bool asks);

/* Lists the equations of one pack in `fit->model`. */
void list_equations(Fit *fit, const Pack *pack, bool asks);

#endif
