#include "maths/likelihood/samples.h"

#include "base/vector.h"
#include "maths/counts/effort.h"
#include "maths/latent/measurements.h"

/* No signal falls from this many times its lowest value to nothing between two samples, unless they
 * are further apart than these days. */
static const double SUDDEN = 20;
enum { LONG_GAP = 14 };

/* Nor does one vanish that otherwise never varies by this factor. */
static const double STEADY = 3;

typedef struct {
    double lowest, highest; /* of the values above 0, and the limits */
    double step;            /* to which they were rounded, or 0 */
    size_t samples;         /* so far */
    size_t last_day;        /* of the latest */
    double last_value;      /* or 0 if it was under a limit */
} Extent;

static double value_or_limit(const Counts *counts, size_t day) {
    return counts->cases[day] / (has_flag(counts, day, FLAG_BELOW_LIMIT) ? SHARE_OF_LIMIT : 1);
}

static Extent extent_of(const Counts *counts, const Curve *curves) {
    Extent extent = {.lowest = INFINITY, .step = rounding_step(curves, counts->days)};
    for (size_t day = 0; day < counts->days; day++)
        if (counts->cases[day] > 0) {
            extent.lowest = smaller(extent.lowest, value_or_limit(counts, day));
            extent.highest = larger(extent.highest, value_or_limit(counts, day));
        }
    return extent;
}

static bool is_sudden(const Extent *extent, size_t day) {
    bool coarse = STEADY * extent->step >= extent->lowest || extent->samples < LONG_GAP;
    return extent->last_value > 0 && day - extent->last_day <= LONG_GAP &&
           (extent->last_value > SUDDEN * extent->lowest ||
            (extent->highest < STEADY * extent->lowest && !coarse));
}

double find_samples(const Counts *counts, bool trusted, Curve *curves) {
    for (size_t day = 0; day < counts->days; day++) {
        curves[day].is_rate = true;
        curves[day].shares_next = counts->span[day] == 0;
        curves[day].nowcast_sd = counts->nowcast_sd ? counts->nowcast_sd[day] : 0;
        curves[day].flags |= counts->flags ? counts->flags[day] : 0;
    }
    Extent extent = extent_of(counts, curves);
    double logs = 0, detections = 0;
    bool silent = false;
    for (size_t first = 0, end; first < counts->days && extent.highest > 0; first = end) {
        end = curves_report_end(curves, counts->days, first);
        size_t day = (first + end) / 2;
        double value = value_or_limit(counts, day);
        if (!is_whole_report(curves, first, end) ||
            (end == first + 1 && has_flag(counts, day, FLAG_HOLIDAY)))
            continue;
        bool marked = has_flag(counts, day, FLAG_BELOW_LIMIT), found = !marked && value > 0;
        silent = value == 0 && !marked && !trusted && (silent || is_sudden(&extent, day));
        for (size_t t = first; t < end && silent; t++)
            curves[t].flags |= FLAG_SILENT;
        if (silent)
            continue;
        curves[day].model = &rates_model;
        if (!found)
            curves[day].detection_limit = value > 0 ? value : extent.lowest - extent.step / 2;
        extent.samples++;
        extent.last_day = day;
        extent.last_value = found ? value : 0;
        logs += found ? log(value / effort_on(counts, day)) : 0;
        detections += found;
    }
    return detections >= 2 ? exp(logs / detections) : 0;
}
