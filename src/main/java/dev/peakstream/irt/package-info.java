/**
 * The peptide check, after the retention time feature of InstaDeep's Winnow: each experiment fits a
 * line from RT to iRT on its most confident matches, and every match is measured against it.
 * Science: it knows no files, Kafka or HTTP.
 */
@Internal
package dev.peakstream.irt;

import dev.peakstream.lab.Internal;
