#include "maths/posterior/whole_course.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "maths/likelihood/pressure.h"

void whole_course_keep(void *context, size_t day, const Belief *belief) {
    WholeCourse *course = context;
    if (day == 0) {
        course->beliefs = allocate(course->counts->days, sizeof(Belief));
        course->densities = allocate(course->counts->days, sizeof(Grid));
    }
    course->beliefs[day] = *belief;
    if (!belief->density)
        return;
    Grid *own = &course->densities[day];
    grid_copy(own, belief->density);
    course->beliefs[day].density = own;
}

/* The walk's estimates rest on the smooth course that they imply. This moves `past`, the latest
 * infections with the last of them 1, on by a day of growth at the belief's R. Before each outbreak
 * they grow likewise, if they grow at all. */
static void grow(const Lattice *lattice, const Belief *belief, bool starts, double *past) {
    double growth = growth_of_r(&lattice->growth, exp(belief->log_r.mean));
    double shrinking = isnan(growth) ? 1 : exp(-growth);
    for (size_t i = 0; i < lattice->lags; i++)
        past[i] = starts ? pow(fmin(shrinking, 1), (double)(lattice->lags - i))
                         : fmin(past[i + 1] * shrinking, MOST_CASES);
    past[lattice->lags] = 1;
}

/* A window's rest on the counts themselves. */
static double *counted_infections(const Counts *counts) {
    double *cases = duplicate(counts->cases, counts->days, sizeof *cases);
    fill_gaps(cases, counts->days);
    return cases;
}

/* Moves `exposures` on to those that the belief about `day` rests on. */
static void move_window(const WholeCourse *course, const double *infections, size_t day,
                        Exposures *exposures) {
    size_t first = day;
    if (course->window < course->counts->days) {
        *exposures = (Exposures){0};
        first = day < course->window ? 0 : day + 1 - course->window;
    }
    exposures->prior = course->settings->prior.rate;
    for (const Curve *curve = &course->curves[first]; first <= day; first++, curve++)
        if (curve->model)
            exposures_add(exposures, course->lattice, infections, first,
                          isfinite(curve->exposure) ? curve->exposure : 1);
}

void whole_course_close(WholeCourse *course, Receiver receiver) {
    const Lattice *lattice = course->lattice;
    double *infections = course->window ? counted_infections(course->counts)
                                        : allocate(MOST_LAGS + 1, sizeof *infections);
    Exposures exposures = {0};
    Trace trace = {0};
    for (size_t day = 0; day < course->counts->days; day++) {
        Belief *belief = &course->beliefs[day];
        belief->at_stated_interval = belief->density;
        if (course->window) {
            move_window(course, infections, day, &exposures);
        } else if (belief->density) {
            bool starts = day == 0 || !belief[-1].density;
            grow(lattice, belief, starts, infections);
            exposures = (Exposures){0};
            exposures_add(&exposures, lattice, infections, lattice->lags, 1);
        }
        if (belief->density)
            widen_belief(belief, lattice, &exposures, &trace, course->settings);
        receiver.receive(receiver.context, day, belief);
        grid_free(&course->densities[day]);
    }
    trace_free(&trace);
    free(infections);
    free(course->beliefs);
    free(course->densities);
}
