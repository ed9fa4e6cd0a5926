package dev.agentguard.safety.infra;

import dev.agentguard.testkit.Guard;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class DestroyTest {
  @TestFactory
  Stream<DynamicTest> asksBeforeDeletesInServices() {
    return each(
        command -> guard().bash(command).asks("infra/destroy"),
        """
        terraform destroy -auto-approve
        tofu -chdir=envs/prod apply -destroy -auto-approve
        terraform state rm aws_db_instance.main
        terragrunt run-all destroy
        pulumi down -s dev
        npx aws-cdk destroy --all
        kubectl delete namespace prod
        kubectl -n shop delete pvc data --dry-run=none
        kubectl get pods -o name | xargs kubectl delete
        kubectl drain node-1
        kubectl scale deploy/web --replicas=0
        helm del shop
        docker stack rm shop
        aws s3 rb s3://assets --force
        aws --region eu-west-1 ec2 terminate-instances --instance-ids i-1
        aws deploy delete-application --application-name shop
        aws kms schedule-key-deletion --key-id 1
        aws s3 sync dist s3://site --delete
        gcloud beta run services delete web
        gsutil -m rsync -d -r dist gs://site
        az search service delete -n shop
        az --verbose group delete -n shop
        gh repo delete o/r --yes
        gh repo deploy-key delete 7
        gh release delete-asset v1 app.zip
        heroku apps:destroy shop
        heroku pg:reset DATABASE_URL
        fly volumes destroy vol_1
        vercel --token "$TOKEN" remove shop
        npx wrangler r2 bucket delete files
        doctl compute droplet --force delete 7
        velero restore delete monday
        restic -r /srv/backup forget --keep-last 1
        rclone sync . backup:shop
        vault kv metadata delete secret/shop
        rabbitmqctl purge_queue jobs
        kafka-topics.sh --delete --topic orders
        """);
  }

  @TestFactory
  Stream<DynamicTest> asksBeforeDeletesOverHttp() {
    return each(
        command -> guard().bash(command).asks("infra/http-delete"),
        """
        curl -sXDELETE https://api.example.com/users/1
        curl --request delete --url "$API/users/1"
        curl -X DELETE http://localhost.example.com/users/1
        curl -X DELETE http://localhost:x@api.example.com/users/1
        curl -X POST https://ci.example.com/job/shop/doDelete
        curl -X DELETE localhost:8001/consumers/ann
        curl https://api.example.com/graphql -d '{"query":"mutation { volumeDelete(id: 1) }"}'
        wget --method=DELETE https://api.example.com/users/1
        https DELETE api.example.com/users/1
        gh api --method DELETE repos/o/r/hooks/1
        gh api graphql -f query='mutation { deleteRef(input: {refId: "1"}) { clientMutationId } }'
        az rest -m delete --url https://management.example.com/x
        """);
  }

  @TestFactory
  Stream<DynamicTest> asksBeforeVolumesGo() {
    return each(
        command -> guard().bash(command).asks("infra/container-volumes"),
        """
        docker compose -f dev.yml down --volumes
        docker-compose down -v
        podman volume remove data
        docker system prune -af --volumes
        """);
  }

  @TestFactory
  Stream<DynamicTest> passesNearMisses() {
    return each(
        command -> guard().bash(command).passes(),
        """
        terraform plan -destroy
        terraform destroy -help
        pulumi destroy --preview-only
        kubectl delete pod x --dry-run=client
        kubectl delete -h
        kubectl get configmap delete
        kubectl auth can-i delete pods
        kubectl config delete-context old
        kubectl --context kind-dev delete ns shop
        helm repo remove bitnami
        helm uninstall shop --dry-run
        aws s3 rm s3://a --recursive --dryrun
        aws ec2 terminate-instances help
        aws --endpoint-url http://localhost:4566 s3 rb s3://a
        aws s3 sync s3://site dist --delete
        gcloud functions deploy delete-user
        gcloud scheduler jobs run purge
        gcloud compute ssh remove-me
        gcloud components remove kubectl
        az storage blob service-properties delete-policy show
        gh pr merge remove-old-code --delete-branch
        gh search issues delete
        gh extension remove dash
        gh api graphql -f query='mutation { addComment(input: {body: "delete"}) { clientMutationId } }'
        fly apps create destroy
        wrangler --name delete dev
        restic backup prune
        rclone sync -n . backup:shop
        kops delete cluster shop
        kafka-consumer-groups --reset-offsets --to-earliest --group a
        docker rm -f web
        docker rmi shop
        docker system prune -f
        docker compose down --remove-orphans
        curl -X DELETE "http://localhost:$PORT/users/1"
        curl -X DELETE http://[::1]:8001/users/1
        http DELETE :3000/users/1
        curl https://api.example.com/docs/delete
        echo kubectl delete ns shop
        """);
  }

  @Test
  void readsPowerShellRequests() {
    guard()
        .tool("PowerShell", Map.of("command", "irm -Method Delete -Uri https://a.example.com/1"))
        .asks("infra/http-delete");
  }

  @Test
  void readsTheNamesOfMcpTools() {
    guard().tool("mcp__neon__delete_project", Map.of()).asks("infra/destroy");
    guard().tool("mcp__mongodb__drop-database", Map.of()).asks("infra/destroy");
    guard().tool("mcp__aws__get_delete_marker", Map.of()).passes();
    guard().tool("mcp__github__delete_file", Map.of()).passes();
    guard().tool("mcp__memory__delete_entities", Map.of()).passes();
  }

  @Test
  void keepsValuesOutOfMessages() {
    guard().bash("fly --access-token hunter2 apps destroy shop").says("`fly apps destroy`");
    guard().bash("curl -X DELETE https://me:pw@a.example.com/1?k=v").says("at a.example.com,");
  }

  @Test
  void asksAboutABurstUntilItHasPassed() {
    Guard guard =
        guard().config("rules: {infra/destroy: off, infra/burst: {calls: 3, seconds: 60}}");
    guard.bash("kubectl delete pod a").passes();
    guard.bash("kubectl get pods").passes();
    guard.bash("aws s3 rm s3://a/b").passes();
    guard.bash("helm uninstall shop").asks("infra/burst");
    guard.after(Duration.ofMinutes(2)).bash("kubectl delete pod b").passes();
  }

  private static Guard guard() {
    return Guard.with(new InfraPack());
  }

  private static Stream<DynamicTest> each(Consumer<String> check, String commands) {
    return commands.lines().map(line -> DynamicTest.dynamicTest(line, () -> check.accept(line)));
  }
}
