/**
 * Self-contained HTML pages, and the stylesheet and scripts that they share. It knows nothing of
 * what a page shows.
 */
package dev.peakstream.report.page;
