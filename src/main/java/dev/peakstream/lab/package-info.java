/**
 * What a lab has: libraries, tasks, peaks and their history. Uses only the JDK and numeric
 * libraries.
 */
package dev.peakstream.lab;
