package dev.agentguard.depth;

import dev.agentguard.testkit.Guard;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A short prompt is guarded for what it asks, not for having sentences and names. */
class ShortPromptTest {
  private final Guard guard = Guard.with(new DepthPack());

  @ParameterizedTest
  @CsvFileSource(resources = "/everyday.tsv", delimiter = '\t')
  void passesAnEverydayExchange(String prompt, String answer) {
    guard.stop(prompt, answer).passes();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Why does our Kafka consumer lag spike every night? How would you diagnose it? What would"
            + " you change first?",
        "Should we move from REST to gRPC? What breaks for browser clients, and how do we version"
            + " the API?",
        "What are the trade-offs between SQS and Kafka? And RabbitMQ? Which fits 10k events a"
            + " second?",
        "Design a multi-tenant billing service on PostgreSQL and Kafka for 50k events a second."
            + " Cover the schema, idempotency, retries, GDPR deletion and the rollout."
      })
  void blocksAStubToADemandingOne(String prompt) {
    guard.stop(prompt, Samples.STUB).blocks("depth/shallow-answer");
  }
}
