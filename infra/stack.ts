import { App, CfnOutput, Stack, Validations } from "aws-cdk-lib";
import { UserPool } from "aws-cdk-lib/aws-cognito";
import { AwsSolutionsChecks } from "cdk-nag";
import settings from "../cdk.json" with { type: "json" };
import { TERRAIN_PREFIX } from "../functions/store/settings.ts";
import { BandcheckService, type BandcheckServiceProps } from "./service.ts";

/** The construct's properties that are JSON, and so can be set in cdk.json's context or with `cdk deploy -c name=value`. */
const JSON_PROPERTIES = ["concurrency", "memoryMb", "deletionProtection", "requireSecondFactor"] as const;

function propertiesFromContext(stack: Stack): BandcheckServiceProps {
  const parsed = (name: string): unknown => {
    const given = stack.node.tryGetContext(name);
    try {
      return typeof given === "string" ? JSON.parse(given) : given;
    } catch {
      throw new Error(`The context value ${name} is ${given}, which is not a number, true, false or a JSON object.`);
    }
  };
  const userPoolId: string | undefined = stack.node.tryGetContext("userPoolId");
  return {
    ...Object.fromEntries(JSON_PROPERTIES.map((name) => [name, parsed(name)])),
    userPool: userPoolId ? UserPool.fromUserPoolId(stack, "Users", userPoolId) : undefined,
    signInUrl: stack.node.tryGetContext("signInUrl"),
  };
}

/** The app that this repository deploys: one stack, held to cdk-nag's AWS Solutions rules. */
export function createApp(
  bundles: string,
  outdir: string,
  consoleFiles: string | false = false,
  context: object = {},
): App {
  // cdk.json's context is given here too, so that the app synthesises the same without the CDK command line.
  const app = new App({ outdir, context: { ...settings.context, ...context }, analyticsReporting: false });
  const stack = new Stack(app, "Bandcheck", {
    description: "Checks radio filings against the ITU-R sharing Recommendations.",
  });
  const {
    gateway,
    storage,
    monitoring,
    console: site,
  } = new BandcheckService(stack, "Service", { ...propertiesFromContext(stack), bundles, consoleFiles });
  const outputs = {
    ...(site && { ConsoleUrl: site.url }),
    ApiUrl: gateway.api.apiEndpoint,
    UserPoolId: gateway.userPool.userPoolId,
    UserPoolClientId: gateway.client.userPoolClientId,
    TerrainUrl: storage.buckets.data.s3UrlForObject(TERRAIN_PREFIX),
    EventBusName: storage.eventBus.eventBusName,
    AlarmTopicArn: monitoring.alarmTopic.topicArn,
  };
  for (const [name, value] of Object.entries(outputs)) new CfnOutput(stack, name, { value });
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  return app;
}
