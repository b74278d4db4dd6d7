/**
 * HTTP servers: the service's routes, and what every server shares. Uses Javalin and Micrometer.
 */
@Internal
package dev.peakstream.web;

import dev.peakstream.lab.Internal;
