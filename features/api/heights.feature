@spec:api#heights
Feature: Heights

  Background:
    Given alice has sent 5uxrn to zoe
    And the transaction's height is remembered as first
    And alice has sent 2uxrn to zoe
    And the transaction's height is remembered as second

  Rule: The header chooses a block, and names the block that answered

    Scenario: By REST
      When "/cosmos/bank/v1beta1/balances/$zoe" is fetched at height "$first"
      Then the REST answer has '{"balances": [{"amount": "5"}]}'
      And the header "x-cosmos-block-height" is "$first"
      When "/cosmos/bank/v1beta1/balances/$zoe" is fetched
      Then the REST answer has '{"balances": [{"amount": "7"}]}'
      And the header "grpc-metadata-x-cosmos-block-height" is "$second"

    Scenario: By gRPC
      When grpc-js calls "cosmos.bank.v1beta1.Query/AllBalances" at height "$first" with '{"address": "$zoe"}'
      Then the answer has '{"balances": [{"amount": "5"}]}'
      And the header "x-cosmos-block-height" is "$first"

  Rule: A height that the chain does not have is refused

    Scenario: A future, negative or malformed height
      When "/cosmos/bank/v1beta1/supply" is fetched at height "999"
      Then the request fails with status 500, code 2 and "codespace sdk code 26: invalid height"
      When "/cosmos/bank/v1beta1/supply" is fetched at height "-1"
      Then the request fails with status 500, code 2 and "cannot query with height < 0"
      When "/cosmos/bank/v1beta1/supply" is fetched at height "soon"
      Then the request fails with status 500, code 2 and "invalid height header"
