/** Markov chain Monte Carlo in a few dimensions, and its diagnostics. It may use {@code rt}. */
@Internal
package dev.peakstream.rt.mcmc;

import dev.peakstream.lab.Internal;
