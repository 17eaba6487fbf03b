Feature: A chain that sends whatever it likes

  Background:
    Given this chain and another have clients of each other
    And a contract on the other chain poses as its transfer module
    And the channel has been opened
    And alice has transferred 50 uxrn from this chain to bob

  @spec:transfer#receive-coins @spec:ibc-packet#error-acknowledgements
  Rule: A faulty packet is answered with a code, and moves nothing

    Scenario: Faulty packets
      Then each of these packets from the other chain is answered with an error's code alone:
        | not JSON                                                                                          | 12 |
        | ["uatom"]                                                                                         | 12 |
        | {"denom":"uatom","amount":5,"sender":"far","receiver":"$bob"}                                     | 12 |
        | {"denom":"uatom","amount":"0","sender":"far","receiver":"$bob"}                                   | 5  |
        | {"denom":"uatom","amount":"-5","sender":"far","receiver":"$bob"}                                  | 5  |
        | {"denom":"uatom","amount":"5","receiver":"$bob"}                                                  | 5  |
        | {"denom":" ","amount":"5","sender":"far","receiver":"$bob"}                                       | 3  |
        | {"denom":"a\u0000b","amount":"5","sender":"far","receiver":"$bob"}                                | 3  |
        | {"denom":"uatom","amount":"5","sender":"far","receiver":"$module:fee_collector"}                  | 2  |
        | {"denom":"$far_port/channel-7/uxrn","amount":"51","sender":"far","receiver":"$bob"}      | 5  |
        | {"denom":"$far_port/channel-7/not a denom","amount":"1","sender":"far","receiver":"$bob"} | 5  |
      And escrow owns 50 uxrn on this chain
      And the supply of transfer/channel-0/uatom on this chain is 0

    Scenario: Another chain's "uxrn" is a voucher like any other
      Given the contract on the other chain has sent the packet '{"denom":"uxrn","amount":"7","sender":"$alice","receiver":"$nora"}'
      When the relayer sends RecvPacket to this chain
      Then nora owns 7 transfer/channel-0/uxrn on this chain
      And nora owns 0 uxrn on this chain
      And alice has lost 50uxrn since genesis

  @spec:transfer#refunds
  Rule: Only a result or an error settles a transfer

    Scenario: An acknowledgement that is both
      Given the contract on the other chain will acknowledge with '{"result":"AQ==","error":"no"}'
      And the relayer has sent RecvPacket to the other chain
      When the relayer sends Acknowledgement to this chain
      Then the transaction fails with "channel/16"
      And escrow owns 50 uxrn on this chain
