/** Generated from the schemas, which are the contract. Uses only Avro. */
@Internal
package dev.peakstream.avro;

import dev.peakstream.lab.Internal;
