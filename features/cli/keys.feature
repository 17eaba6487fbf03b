@spec:cli#keys
Feature: Keys

  Rule: A mnemonic recovers its key

    Scenario: A new key is recovered under another name, and never overwritten
      Given "weft keys add first --keyring-backend test -o json" has been run
      And the printed "mnemonic" is remembered as words
      And the printed "address" is remembered as first
      When "weft keys add second --recover --keyring-backend test" is run with the input "$words"
      Then the command prints "address: $first"
      And the command does not print "$words"
      When "weft keys add first --keyring-backend test" is run
      Then the command fails with one line that contains "a key named first already exists"
      When "weft keys show first" is run
      Then the command fails with one line that contains "that key needs --keyring-backend test"

    Scenario: A key moves in hex, and is renamed and deleted
      Given the home's client.toml has 'keyring-backend = "test"'
      And "weft keys import-hex one 0101010101010101010101010101010101010101010101010101010101010101" has been run
      And "weft keys rename one two" has been run
      When "weft keys export two --unarmored-hex --unsafe -y" is run
      Then the command prints "0101010101010101010101010101010101010101010101010101010101010101"
      Given "weft keys delete two -y" has been run
      When "weft keys list -o json" is run
      Then the command prints exactly:
        """
        []
        """

  Rule: The file backend signs only with its passphrase

    Scenario: A key is stored, funded by name and used
      Given a running node
      And "weft keys add mine -o json" is run with the input "correct horse"
      And the printed "address" is remembered as mine
      And alice has sent 9uxrn to mine
      When "weft tx bank send mine $zoe 5uxrn -y" is run with the input "wrong horse"
      Then the command fails with one line that contains "incorrect passphrase"
      When "weft tx bank send mine $zoe 5uxrn" is run with the inputs "correct horse" and "y"
      Then zoe holds 5uxrn

  @spec:cli#development-accounts @spec:cli#settings
  Rule: The development accounts work by name on a development chain, and on no other

    Scenario: With nothing but the node's address, whatever its prefix and chain id
      Given a node with the prefix "farm" and the chain id "fields-1"
      When "weft tx bank send alice bob 5uxrn -y --home elsewhere --node $rpc" is run
      Then bob has gained 5uxrn since genesis

    Scenario: A node that is no development chain has the last word
      Given the setting "moniker" is "production"
      And a running node
      When "weft tx bank send $alice bob 5uxrn -y" is run
      Then the command fails with one line that contains "no development chain answers"
