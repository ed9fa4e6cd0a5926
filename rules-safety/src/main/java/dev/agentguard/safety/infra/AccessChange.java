package dev.agentguard.safety.infra;

import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import java.util.List;
import java.util.stream.Stream;

/** Asks before a change to who or what may reach a service. */
final class AccessChange implements Rule<PreToolUse> {
  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of("access-change", PreToolUse.class, options -> new AccessChange())
          .level(Level.ASK)
          .docs(
              "Asks before changes to IAM roles, policies and keys, to cloud firewalls, and to"
                  + " whether a bucket or a repository is public.",
              "A wrong grant exposes data without any sign, and a wrong removal locks people out.",
              "`aws iam attach-user-policy --user-name ci --policy-arn $ADMIN`",
              "`aws iam list-attached-user-policies --user-name ci`");

  private static final Words SUBJECTS =
      new Words("iam firewall nsg acl acls permission permissions rbac");

  @Override
  public List<Finding> check(PreToolUse event) {
    for (ServiceCall call : ServiceCall.in(event)) {
      if (covers(call)) {
        return List.of(
            Finding.of(call.title() + " changes who has access, which can expose or lock out.")
                .instead("Tell the user who gains or loses what, and grant no more than needed."));
      }
    }
    return List.of();
  }

  static boolean covers(ServiceCall call) {
    boolean changes = call.kind() != Verb.UNKNOWN;
    return switch (call.service()) {
      case "aws" -> changes && inAws(call);
      case "az" -> changes && inAzure(call);
      case "gsutil" ->
          new Words("iam acl defacl").has(call.group())
              && (changes || call.groups().contains("ch"));
      case "kubectl", "oc" -> inCluster(call);
      case "gh" -> call.verb().equals("edit") && call.hasFlag("--visibility");
      case "vault", "bao" -> changes && call.group().equals("policy");
      case "mc", "mcli" ->
          changes && new Words("user group policy anonymous").hasAny(call.groups());
      default -> changes && SUBJECTS.hasAny(call.terms());
    };
  }

  private static boolean inAws(ServiceCall call) {
    String verb = call.verb();
    return new Words("iam sso-admin organizations identitystore").has(call.group())
        || SUBJECTS.hasAny(call.terms())
        || Stream.of("-security-group-ingress", "-security-group-egress", "-public-access-block")
            .anyMatch(verb::endsWith)
        || new Words(
                "put-bucket-policy put-key-policy put-resource-policy set-repository-policy"
                    + " modify-security-group-rules put-secret-value update-secret rotate-secret")
            .has(verb)
        || call.hasValue("--acl", "public-read public-read-write");
  }

  private static boolean inAzure(ServiceCall call) {
    return new Words("role ad").has(call.group())
        || SUBJECTS.hasAny(call.terms())
        || new Words("set-policy delete-policy").has(call.verb());
  }

  private static boolean inCluster(ServiceCall call) {
    if (call.verb().equals("create")) {
      return !call.names().isEmpty()
          && new Words("rolebinding clusterrolebinding").has(call.names().get(0));
    }
    return call.groups().contains("policy") && call.kind() != Verb.UNKNOWN;
  }
}
