#!/usr/bin/env node
import { requireSupportedNode } from "../system/node.js";

requireSupportedNode();
// The program is loaded only now, because an older Node may not even parse it.
void import("./program.js").then(({ run }) => run());
