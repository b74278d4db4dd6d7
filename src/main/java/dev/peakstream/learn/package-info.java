/**
 * Learning from labels: the softmax's fit, the presence priors, and which peaks to ask a curator
 * about. It uses {@code lab}, {@code rt} and {@code assign}.
 */
@Internal
package dev.peakstream.learn;

import dev.peakstream.lab.Internal;
