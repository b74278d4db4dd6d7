/**
 * The posterior method, over plain arrays. {@link dev.peakstream.assign.posterior.Posterior} gives
 * its steps. Uses {@code lab}, {@code rt} and numeric libraries. Its constants are priors and
 * bounds on cost, all without a unit: every rate and scale comes from the sample set.
 */
@Internal
package dev.peakstream.assign.posterior;

import dev.peakstream.lab.Internal;
