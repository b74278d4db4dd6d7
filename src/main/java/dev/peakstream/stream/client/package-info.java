/**
 * What the commands do to an installation's topics: submit tasks, roll out bundles and fetch
 * results. Uses {@code stream} and what it uses.
 */
@Internal
package dev.peakstream.stream.client;

import dev.peakstream.lab.Internal;
