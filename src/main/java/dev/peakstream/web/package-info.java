/**
 * HTTP servers: the service's routes, and what every server shares. Uses Javalin and Micrometer.
 */
package dev.peakstream.web;
