@spec:wasm#cli-tutorial
Feature: The wasm commands, as wasmd spells them

  Background:
    Given a running node
    And the puppet's code is in "puppet.wasm"

  Rule: They store, instantiate and read
    Scenario: a predictable address
      Given target is the address that CosmJS predicts for alice's puppet with the salt "salt"
      And "weft tx wasm store puppet.wasm --instantiate-anyof-addresses alice,bob --from alice --yes" has been run
      And "weft tx wasm instantiate2 1 '{\"store\":7}' salt --ascii --label a --admin bob --amount 5uxrn --from alice --yes" has been run
      Then target holds 5uxrn
      When "weft query wasm contract-state raw $target stored --ascii" is run
      Then the command prints "Nw=="
      When "weft query wasm code 1 saved.wasm" is run
      Then "saved.wasm" holds the puppet's code

    Scenario: build-address
      Given target is the address that CosmJS predicts for alice's puppet with the salt "salt"
      And alice has uploaded the puppet
      When "weft query wasm build-address $checksum $alice 73616c74" is run
      Then the command prints "$target"

    Scenario: Finschia's command, and a change of access
      Given "weft tx wasm store-instantiate puppet.wasm '{\"ok\":{}}' --label a --no-admin --from alice --yes" has been run
      And "weft tx wasm update-instantiate-config 1 --instantiate-nobody true --from alice --yes" has been run
      When alice sends the wasm message "MsgInstantiateContract" `{"code_id":1,"label":"a","msg":{"ok":{}}}`
      Then the transaction fails with "sdk/4"

  Rule: submit-proposal makes a proposal of the consortium, and executes it if it can
    Scenario: code, a contract and its sudo
      Given "weft tx wasm submit-proposal wasm-store puppet.wasm --title Upload --summary Why --deposit 1uxrn --from alice --yes" has been run
      And "weft tx wasm submit-proposal update-instantiate-config 1:alice,bob --authority $consortium --from alice --yes" has been run
      And "weft tx wasm submit-proposal pin-codes 1 --from alice --yes" has been run
      Then the wasm query "CodeInfo" with `{"code_id":1}` gives `{"creator":"$consortium","instantiate_permission":{"addresses":["$alice","$bob"]}}`
      And the wasm query "PinnedCodes" with `{}` gives `{"code_ids":[1]}`
      Given puppet called one
      And "weft tx wasm submit-proposal sudo-contract $one '{\"store\":7}' --from alice --yes" has been run
      Then one keeps under "stored" `7`

    Scenario: another authority
      When "weft tx wasm submit-proposal pin-codes 1 --authority bob --from alice --yes" is run
      Then the command fails with one line that contains "this chain's is $consortium"

  Rule: A mistake gets one line
    Scenario: no word on the admin
      When "weft tx wasm instantiate 1 {} --label a --from alice --yes" is run
      Then the command fails with one line that contains "--no-admin"

    Scenario: a file that is no module
      Given a file named "lib.rs":
        """
        fn main() {}
        """
      When "weft tx wasm store lib.rs --from alice --yes" is run
      Then the command fails with one line that contains "lib.rs is neither a Wasm module nor a gzip"
