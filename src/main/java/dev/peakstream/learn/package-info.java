/**
 * Learning from labels: the softmax's fit, the presence priors, and which peaks to ask a curator
 * about. It uses {@code lab}, {@code rt} and {@code assign}.
 */
package dev.peakstream.learn;
