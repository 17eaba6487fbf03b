@spec:wasm#overview
Feature: Published contracts run unchanged

  Rule: CosmJS drives them
    Scenario: the whole life of a token
      Then SigningCosmWasmClient uploads, instantiates both ways, executes, queries and migrates cw20

  Rule: They work together
    Scenario: a cw3 multisig over a cw4 group moves cw20 tokens
      Given a cw4-group contract called members `{"members":[{"addr":"$alice","weight":1},{"addr":"$bob","weight":1}]}`
      And a cw3-flex-multisig contract called multisig:
        """
        { "group_addr": "$members", "threshold": { "absolute_count": { "weight": 2 } }, "max_voting_period": { "height": 100 } }
        """
      And a cw20-base contract called token:
        """
        { "name": "Seed", "symbol": "SEED", "decimals": 0, "initial_balances": [{ "address": "$multisig", "amount": "100" }] }
        """
      And alice has told multisig:
        """
        { "propose": { "title": "Pay", "description": "Carol", "msgs": [{ "wasm": { "execute": { "contract_addr": "$token", "funds": [],
          "msg": { "base64": { "transfer": { "recipient": "$carol", "amount": "7" } } } } } }] } }
        """
      When alice tells multisig `{"execute":{"proposal_id":1}}`
      Then the transaction fails with "wasm/5"
      Given bob has told multisig `{"vote":{"proposal_id":1,"vote":"yes"}}`
      And alice has told multisig `{"execute":{"proposal_id":1}}`
      When token gets the smart query `{"balance":{"address":"$carol"}}`
      Then the answer has '{"data":{"balance":"7"}}'

    @spec:contract-machine#host-functions
    Scenario: a cw1 proxy mints cw721 tokens, which are listed in order
      Given a cw1-whitelist contract called proxy `{"admins":["$alice"],"mutable":false}`
      And a cw721-base contract called art `{"name":"Art","symbol":"ART","minter":"$proxy"}`
      And alice has told proxy:
        """
        { "execute": { "msgs": [
          { "wasm": { "execute": { "contract_addr": "$art", "funds": [], "msg": { "base64": { "mint": { "token_id": "b", "owner": "$bob" } } } } } },
          { "wasm": { "execute": { "contract_addr": "$art", "funds": [], "msg": { "base64": { "mint": { "token_id": "a", "owner": "$bob" } } } } } }
        ] } }
        """
      When art gets the smart query `{"tokens":{"owner":"$bob"}}`
      Then the answer has '{"data":{"tokens":["a","b"]}}'
      When bob tells art `{"transfer_nft":{"recipient":"nobody","token_id":"a"}}`
      Then the transaction's log contains "decoding bech32 failed"
      And bob has told art `{"burn":{"token_id":"a"}}`
