/**
 * What travels between services: the {@link relot.schemas.Topics catalogue of topics}, the {@link
 * relot.schemas.AvroCodec encoding} of their records, and the mapping to and from the model. The
 * records themselves, in {@code relot.schemas.avro}, are generated from {@code src/main/avro}.
 */
@NullMarked
package relot.schemas;

import org.jspecify.annotations.NullMarked;
