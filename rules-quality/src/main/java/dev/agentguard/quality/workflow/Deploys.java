package dev.agentguard.quality.workflow;

import java.util.List;
import java.util.stream.Stream;

/** The commands that are known to deploy. */
final class Deploys {
  private static final String USUAL =
      """
      kubectl apply|kubectl rollout restart|kubectl set image|helm install|helm upgrade
      terraform apply|tofu apply|terragrunt apply|pulumi up|argocd app sync|railway up
      vercel --prod|vercel deploy|netlify deploy|firebase deploy|wrangler deploy|fly deploy
      flyctl deploy|serverless deploy|sls deploy|sst deploy|cdk deploy|sam deploy|eb deploy
      gcloud app deploy|gcloud run deploy|gcloud functions deploy|az webapp deploy|az webapp up
      aws cloudformation deploy|aws ecs update-service|aws lambda update-function-code
      docker stack deploy|kamal deploy|cap deploy|mvn deploy|git push heroku
      {npm,pnpm,yarn,bun,make,just,task,mise,rake,gradle} {deploy,deploy:*,deploy-*}
      {deploy,deploy.sh,deploy-*.sh,deploy_*.sh}\
      """;

  private Deploys() {}

  static List<CommandPattern> patterns(List<String> more) {
    return Stream.concat(Stream.of(USUAL.split("[|\n]", -1)), more.stream())
        .map(CommandPattern::of)
        .toList();
  }
}
