/**
 * Self-contained HTML pages, and the stylesheet and scripts that they share. It knows nothing of
 * what a page shows.
 */
@Internal
package dev.peakstream.report.page;

import dev.peakstream.lab.Internal;
