/** Markov chain Monte Carlo in a few dimensions, and its diagnostics. It may use {@code rt}. */
package dev.peakstream.rt.mcmc;
