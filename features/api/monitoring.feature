@spec:api#health-and-metrics
Feature: Health and metrics

  Rule: The health route says that the node serves

    Scenario: A running node
      Given alice has sent 5uxrn to zoe
      And the transaction's height is remembered as height
      When "/health" is fetched
      Then the REST answer has '{"status": "ok", "height": "$height"}'

  Rule: Metrics are in Prometheus's format

    Scenario: Blocks and queries are counted
      Given alice has sent 5uxrn to zoe
      And the transaction's height is remembered as height
      And "/cosmos/bank/v1beta1/balances/x" is fetched
      And "/cosmos/bank/v1beta1/balances/y" is fetched
      Then the metrics have:
        | cometbft_consensus_height                                                                                      | $height |
        | cometbft_mempool_size                                                                                          | 0       |
        | weft_api_requests_total{protocol="rest",method="/cosmos.bank.v1beta1.Query/AllBalances",status="InvalidArgument"} | 2       |

    Scenario: They can be turned off
      Given the setting "telemetry.enabled" is "false"
      When "/metrics" is fetched
      Then the request fails with status 501, code 12 and "Not Implemented"
