/** Reads and writes the users' tables. Uses the science packages and the formats' libraries. */
@Internal
package dev.peakstream.tables;

import dev.peakstream.lab.Internal;
