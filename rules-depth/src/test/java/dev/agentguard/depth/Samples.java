package dev.agentguard.depth;

/** Prompts and answers that several tests share. */
final class Samples {
  static final String PROMPT =
      """
      We keep 2TB of orders in PostgreSQL and writes stall every night. Should we partition the \
      table by month, or move old rows to S3? How would replication lag change? What is the \
      rollback plan if `pg_repack` fails halfway? The schema is in db/schema/orders.sql.
      """;

  static final String COMPARE =
      "Compare PostgreSQL and MongoDB for a 10TB event store. What are the trade-offs? How would"
          + " you migrate?";

  static final String DEEP =
      """
      ## Partition first

      Partition the orders table by month. The nightly stall is most likely autovacuum scanning \
      all 2TB, and with partitions it only visits the one that changed. Moving old rows to S3 \
      then becomes cheap: detach a month, export it, drop it.

      ```sql
      ALTER TABLE orders DETACH PARTITION orders_2024_01 CONCURRENTLY;
      ```

      ## Replication lag

      - The backfill rewrites every row once, so expect lag while it runs. Copy in batches of \
      10,000 and pause whenever `replay_lag` passes thirty seconds.
      - Afterwards lag falls, because dropping a partition writes almost no WAL.

      ## Rollback

      If `pg_repack` fails, the original is untouched, since it works on a shadow copy and swaps \
      at the very end. Remove its leftover triggers and try again. Keep the unpartitioned table \
      for a week, fed by a trigger, so that going back is one rename.
      """;

  static final String STUB = "It depends on your needs.";

  static final String SKELETON =
      "## Overview\n"
          + "- Point one\n\n"
          + "## Analysis\n"
          + "- Good\n"
          + "- Bad\n\n"
          + "## Risks\n"
          + "- Few\n\n"
          + "## Conclusion\n"
          + "- Fine";

  static final String FILLER =
      """
      This is a great question, and there are several important factors to consider. The right \
      approach depends on your specific requirements, your constraints and the goals of your team.

      - **Performance**: make sure it meets expectations.
      - **Maintainability**: keep things clean and well organised.
      - **Security**: follow established best practices.

      Start simple. Evaluate the alternatives carefully, weigh their strengths against their \
      weaknesses, gather feedback from everyone involved, and iterate until the outcome suits you.
      """;

  static final String OFF_TOPIC =
      """
      A sourdough starter that has not doubled within six hours of feeding lacks the yeast to \
      raise a full loaf. Feed it twice daily at equal weights of flour and water, and keep it warm.

      - Let the dough rise by half, judged in a straight-sided tub.
      - Fold it during the opening two hours, and chill it in a floured basket.

      Preheat a cast-iron pot for an hour. Bake covered for twenty minutes so steam keeps the \
      crust soft while the crumb expands, then uncovered until deeply browned.
      """;

  static final String GERMAN =
      """
      Teile die Tabelle nach Monaten auf. Der nächtliche Stillstand kommt sehr wahrscheinlich \
      daher, dass PostgreSQL beim Aufräumen den gesamten Bestand liest; danach besucht es nur noch \
      den Teil, der sich geändert hat. Alte Monate lassen sich anschließend abtrennen und nach S3 \
      auslagern. Während des Umkopierens hinken die Replikate hinterher, also arbeite mit kleinen \
      Stapeln und Pausen. Bricht `pg_repack` ab, bleibt das Original unberührt, weil es auf einer \
      Kopie arbeitet und erst ganz am Ende tauscht.
      """;

  static final String CHINESE =
      """
      建议先按月分区。夜间写入停顿很可能是因为 PostgreSQL 清理时扫描了整张表，分区之后只需处理有变化的部分。\
      旧数据可以整月分离，导出到 S3 再删除。回填期间每一行都会重写，副本延迟必然上升，所以要小批量复制并适时暂停。\
      如果 `pg_repack` 中途失败，原表不受影响，因为它在影子副本上工作，最后才交换。清除残留的触发器后重试即可。
      """;

  private Samples() {}
}
