/**
 * The client of Koina, the server of peptide property models, and its cache on disk. It may use the
 * science.
 */
@Internal
package dev.peakstream.koina;

import dev.peakstream.lab.Internal;
