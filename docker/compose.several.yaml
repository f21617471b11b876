# Two servers behind nginx, with the settings and the volumes of compose.yaml. See docs/use/several-servers.md.
# For another server, add a service here and its address to nginx.conf.
name: isopleth

services:
  first:
    extends:
      file: compose.yaml
      service: isopleth
    image: isopleth-first
    ports: !reset []
    networks:
      default:
        ipv4_address: 172.29.80.11

  second:
    extends:
      file: compose.yaml
      service: isopleth
    image: isopleth-second
    ports: !reset []
    networks:
      default:
        ipv4_address: 172.29.80.12

  database:
    extends:
      file: compose.yaml
      service: database

  nginx:
    image: nginx:stable
    restart: unless-stopped
    ports:
      # For a TLS proxy on this machine.
      - 127.0.0.1:8080:8080
    volumes:
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro

networks:
  default:
    ipam:
      config:
        # The servers have fixed addresses, since nginx looks up a name only as it starts.
        - subnet: 172.29.80.0/24
          ip_range: 172.29.80.128/25

volumes:
  data:
  backups:
  chains:
  database:
