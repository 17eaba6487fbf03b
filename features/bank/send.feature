@spec:bank#send
Feature: MsgSend

  Rule: A send moves the coins and says so

    @spec:bank#the-keeper @spec:transactions#results
    Scenario: alice pays bob
      When alice sends 25uxrn to bob
      Then the transaction succeeds
      And alice has lost 25uxrn since genesis
      And bob has gained 25uxrn since genesis
      And the transaction's events are "tx, tx, tx, message, coin_spent, coin_received, transfer, message"
      And the transaction emits "transfer" with:
        | sender    | $alice |
        | recipient | $bob   |
        | amount    | 25uxrn |
        | msg_index | 0      |
      And the transaction emits "message" with:
        | action | /cosmos.bank.v1beta1.MsgSend |
        | sender | $alice                       |
        | module | bank                         |
      And the responses are:
        """
        [{ "@type": "/cosmos.bank.v1beta1.MsgSendResponse" }]
        """

    @spec:auth#accounts
    Scenario: The recipient gets an account and can spend everything
      Given alice has sent 25uxrn to newcomer
      When newcomer sends 25uxrn to bob
      Then the transaction succeeds
      And newcomer holds 0uxrn

  @spec:errors#money-and-gas
  Rule: A bad send fails in its block, pays its fee and moves nothing

    @spec:types#coins @spec:types#addresses
    Scenario Outline: <case>
      Given the next transaction has:
        | fee | 9uxrn |
      When alice sends "cosmos.bank.v1beta1.MsgSend":
        """
        { "from_address": "$alice", "to_address": "<to>", "amount": [<coins>] }
        """
      Then the transaction fails in its block with "<error>"
      And alice has lost 9uxrn since genesis
      And alice's sequence is 1

      Examples:
        | case                  | to                                            | coins                                                              | error  |
        | More than the balance | $bob                                          | { "denom": "uxrn", "amount": "1000000000000000" }                  | sdk/5  |
        | No coins              | $bob                                          |                                                                    | sdk/10 |
        | A zero amount         | $bob                                          | { "denom": "uxrn", "amount": "0" }                                 | sdk/10 |
        | An invalid denom      | $bob                                          | { "denom": "x", "amount": "1" }                                    | sdk/10 |
        | Unsorted coins        | $bob                                          | { "denom": "uxrn", "amount": "1" }, { "denom": "abc", "amount": "1" } | sdk/10 |
        | A foreign recipient   | cosmos1qqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqnrql8a | { "denom": "uxrn", "amount": "1" }                                 | sdk/7  |
        | A module's account    | $module:fee_collector                         | { "denom": "uxrn", "amount": "1" }                                 | sdk/4  |

  Rule: A denom's sends can be disabled

    Scenario: Genesis disables a denom
      Given the genesis has "app_state.bank.send_enabled" set to '[{ "denom": "uxrn", "enabled": false }]'
      When alice sends 1uxrn to bob
      Then the transaction fails with "bank/5"
