// What a file in features/ exports.

import type { ExtensionContext } from "vscode";

import type { Server } from "./server";

export type Subscriptions = ExtensionContext["subscriptions"];

export interface Feature {
  register(server: Server, context: ExtensionContext): Subscriptions;
}
