import { defineModule, need } from "../../app/module.ts";
import { createMsgs, type Keepers } from "./msgs.ts";

export const vestingModule = defineModule<Keepers>({
  name: "vesting",
  needs: { auth: need("auth"), bank: need("bank") },
  create: ({ keepers }) => ({ services: [createMsgs(keepers)] }),
});
