@spec:cli#genesis-and-export
Feature: Genesis and export

  Rule: Accounts added to a genesis file are on its chain

    Scenario: Plain and vesting accounts
      Given "weft init --home home" has been run
      And a file named "accounts.json":
        """
        [{ "address": "$zoe", "coins": [{ "denom": "uxrn", "amount": "2" }] }, { "address": "$yan", "coins": "3uxrn" }]
        """
      And "weft genesis add-genesis-account $zoe 10uxrn --vesting-amount 4uxrn --vesting-end-time 4000000000 --home home" has been run
      When "weft genesis bulk-add-genesis-account accounts.json --home home" is run
      Then the command fails with one line that contains "$zoe is in the genesis file already"
      Given "weft genesis bulk-add-genesis-account accounts.json --append --home home" has been run
      When "cosmos.bank.v1beta1.Query/SpendableBalances" is queried with '{"address": "$zoe"}'
      Then the answer has '{"balances": [{"amount": "8"}]}'
      And yan holds 3uxrn

  Rule: An export is a valid genesis file

    Scenario: The state at a height, then with a mistake in it
      Given alice has sent 12345uxrn to zoe
      And the transaction's height is remembered as height
      And alice has sent 1uxrn to zoe
      And the node has stopped
      And "weft export --height $height" has been run into "exported.json"
      When "weft genesis validate exported.json" is run
      Then the command prints "exported.json is a valid genesis file"
      When '"12345"' is replaced by "12345" in "exported.json"
      And "weft genesis validate exported.json" is run
      Then the command fails with one line that contains "coins[0].amount: expected a string, got 12345"
