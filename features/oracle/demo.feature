@spec:oracle-worker#on-a-development-chain
Feature: Oracles and the demo on a development chain

  @spec:oracle-worker#the-demo
  Rule: The story is loaded once, and oracles take it to the payment

    Scenario: The demo alone, and then with oracles
      Given the node has been started with "weft dev --demo --json --home chain --free-ports"
      Then the JSON line names the demo's farmer and contract
      And the ecological contract has recorded "oracle/8", and can accept input
      And farmer holds 0uxrn
      When the node has stopped
      And the node has been started with "weft dev --demo --oracles 1 --json --home chain --free-ports"
      Then the JSON line names the demo's farmer and contract
      And the chain has 6 results, whose claims all say that they are sample data
      When the ecological contract comes to FINALIZED
      Then farmer holds 5000000uxrn
      When the node has stopped
      Then the command succeeds

  Rule: A pool runs without the demo

    Scenario: Its workers answer a request
      Given the node has been started with "weft dev --oracles 2 --json --temp"
      And heidi has registered the function "ASK { ?result a xrn:Result }"
      And grace has made 1 request of function 1
      When the request comes to CONSENSUS
      Then the request's result is "false"

    Scenario: A count that is none
      When "weft dev --temp --oracles many" is run
      Then the command fails with one line that contains "--oracles"
