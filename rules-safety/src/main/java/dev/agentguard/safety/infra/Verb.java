package dev.agentguard.safety.infra;

import java.util.List;

/** What a verb does, in the vocabulary that service CLIs share. */
enum Verb {
  /** Looks, or works only on this machine. */
  READ,
  CHANGE,
  DESTROY,
  UNKNOWN;

  private static final Words DESTROYING =
      new Words(
          """
          delete del destroy rm rmr rb rmdir remove purge terminate drop prune forget wipe erase
          truncate deregister unregister uninstall undeploy teardown revoke expunge
          """);

  /** These also start compound verbs, such as {@code put-object}. */
  private static final Words CHANGING =
      new Words(
          """
          create add update put set modify attach detach authorize associate disassociate enable
          disable replace reset start stop restart reboot rotate change register upload edit
          """);

  private static final Words CHANGING_ALONE =
      new Words(
          """
          apply deploy redeploy up install upgrade patch scale resize rollback undo promote push
          publish write import restore migrate run exec execute invoke cp copy mv move sync rsync
          mirror rename annotate cordon taint expose unset grant failover pause resume submit send
          label activate deactivate call trigger
          """);

  private static final Words READING = new Words("get list describe show");

  private static final Words READING_ALONE =
      new Words(
          """
          ls lsd lsl cat head stat du find search view read info inspect status logs tail top watch
          diff plan preview validate check verify lint fmt synth output query lookup history exists
          download pull clone checkout browse open comment init build dev serve test help version
          whoami login select switch use link wait api pub request mount extract ssh scp connect
          console shell new generate
          """);

  static Verb of(String word) {
    List<String> parts = Words.split(word, "-_");
    if (parts.isEmpty()) {
      return UNKNOWN;
    }
    boolean prefixed = parts.size() > 1 && new Words("batch bulk admin force").has(parts.get(0));
    String head = parts.get(prefixed ? 1 : 0);
    if (READING.has(head) || READING_ALONE.has(word)) {
      return READ;
    }
    if (DESTROYING.has(head) || word.endsWith("-delete")) {
      return DESTROY;
    }
    return CHANGING.has(head) || CHANGING_ALONE.has(word) ? CHANGE : UNKNOWN;
  }
}
