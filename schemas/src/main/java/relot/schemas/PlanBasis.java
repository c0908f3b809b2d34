package relot.schemas;

import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;
import relot.schemas.avro.PastDecision;
import relot.schemas.avro.PlanHistory;
import relot.schemas.avro.RunRequest;

/**
 * What a live plan was made from, and the decisions before it. They travel in its headers, since
 * {@code requests} expire and {@code plans} keeps only the newest. Both stay encoded until asked
 * for, and one that is missing or unreadable counts as empty.
 */
public final class PlanBasis {
  public static final PlanBasis NONE = new PlanBasis(null, null);
  public static final int PLANS_KEPT = 30;

  private static final String REQUEST = "relot-request";
  private static final String HISTORY = "relot-history";

  /** With the largest plan, this keeps the record under a broker's limit. */
  private static final int MOST_REQUEST_BYTES = 400_000;

  private static final AvroCodec<PlanHistory> HISTORY_CODEC = new AvroCodec<>(new PlanHistory());

  private final byte @Nullable [] request;
  private final byte @Nullable [] history;

  private PlanBasis(byte @Nullable [] request, byte @Nullable [] history) {
    this.request = request;
    this.history = history;
  }

  /** Keeps the first of the plans, which come newest first. */
  public static PlanBasis of(RunRequest request, List<PastDecision> plans, List<String> standsFor) {
    var bare =
        new RunRequest(
            request.getRun(),
            request.getSubmittedAt(),
            request.getProblem(),
            request.getOptions(),
            null,
            List.of(),
            List.of(),
            request.getAfterHorizon(),
            request.getReservedReturns(),
            request.getLine(),
            null,
            List.of(),
            List.of());
    byte[] encoded = Topics.REQUESTS.codec().encode(bare);
    return new PlanBasis(
        encoded.length > MOST_REQUEST_BYTES ? null : encoded,
        HISTORY_CODEC.encode(
            new PlanHistory(plans.subList(0, Math.min(PLANS_KEPT, plans.size())), standsFor)));
  }

  public static PlanBasis in(Headers headers) {
    return new PlanBasis(
        valueOf(headers.lastHeader(REQUEST)), valueOf(headers.lastHeader(HISTORY)));
  }

  public Headers headers() {
    var headers = new RecordHeaders();
    Optional.ofNullable(request).ifPresent(value -> headers.add(REQUEST, value));
    Optional.ofNullable(history).ifPresent(value -> headers.add(HISTORY, value));
    return headers;
  }

  /** Without its notes and its past, which the plan has. */
  public Optional<RunRequest> request() {
    try {
      return Optional.ofNullable(request).map(Topics.REQUESTS.codec()::decode);
    } catch (UnreadableRecordException e) {
      return Optional.empty();
    }
  }

  /** Newest first, from the plan itself on. */
  public List<PastDecision> plans() {
    return history().getPlans();
  }

  public PlanHistory history() {
    var none = new PlanHistory(List.of(), List.of());
    try {
      return history == null ? none : HISTORY_CODEC.decode(history);
    } catch (UnreadableRecordException e) {
      return none;
    }
  }

  public PlanBasis withoutRequest() {
    return new PlanBasis(null, history);
  }

  private static byte @Nullable [] valueOf(@Nullable Header header) {
    return header == null ? null : header.value();
  }
}
