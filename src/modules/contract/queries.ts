import { paginate } from "../../app/pagination.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { coinsToWire } from "../../encoding/coins.ts";
import { Query } from "../../generated/weft/contract/v1/query_pb.ts";
import { contractOf, type Keepers, requireContract } from "./records.ts";
import { byCreator, contracts } from "./state.ts";

export const createQueries = ({ bank }: Keepers): Implementation =>
  implement(Query, {
    contract(context, request) {
      const address = context.address(request.address, "contract");
      return {
        contract: requireContract(context, address),
        balance: coinsToWire(bank.balances(context, address)),
      };
    },

    contracts(context, { creator, pagination }) {
      const page = creator
        ? paginate(context, byCreator, pagination, ([, id]) => contractOf(context, id), [
            context.address(creator, "creator"),
          ])
        : paginate(context, contracts, pagination, (_, contract) => contract);
      return { contracts: page.items, pagination: page.pagination };
    },
  });
