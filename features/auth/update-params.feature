@spec:auth#update-the-parameters
Feature: MsgUpdateParams of auth

  Rule: Only the authority changes the parameters, and none to zero

    Scenario: A shorter memo
      Given the authority has sent "cosmos.auth.v1beta1.MsgUpdateParams" with:
        """
        { "params": { "max_memo_characters": 3, "tx_sig_limit": 7, "tx_size_cost_per_byte": 10,
                      "sig_verify_cost_ed25519": 590, "sig_verify_cost_secp256k1": 1000 } }
        """
      And the next transaction has:
        | memo | four |
      When alice sends 1uxrn to bob
      Then CheckTx refuses the transaction with "sdk/12"

    Scenario: A parameter is left out
      When the authority sends "cosmos.auth.v1beta1.MsgUpdateParams" with '{ "params": { "max_memo_characters": 3 } }'
      Then the authority's message fails with "sdk/18"

    Scenario: bob tries
      When bob sends "cosmos.auth.v1beta1.MsgUpdateParams":
        """
        { "authority": "$bob" }
        """
      Then the transaction fails with "sdk/4"
