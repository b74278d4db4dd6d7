/**
 * The review app and its JSON API. It reads and writes the topics through {@code stream.client},
 * and keeps no state that they do not hold.
 */
@Internal
package dev.peakstream.web.review;

import dev.peakstream.lab.Internal;
