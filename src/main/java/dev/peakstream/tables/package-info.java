/** Reads and writes the users' tables. Uses the science packages and FastCSV. */
package dev.peakstream.tables;
