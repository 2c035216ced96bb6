from spelllsp_server.main import main

main()
