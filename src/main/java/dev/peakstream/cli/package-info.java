/** The commands. Each one parses, calls and prints. May use every other package. */
@Internal
package dev.peakstream.cli;

import dev.peakstream.lab.Internal;
